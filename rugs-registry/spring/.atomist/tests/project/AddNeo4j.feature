Feature: AddNeo4j

  Scenario: An application gets the starters, settings, a sample, a test and a README
    Given a Maven application on Boot 4.0.3
    When AddNeo4j runs
    Then file at pom.xml should contain <artifactId>spring-boot-starter-data-neo4j</artifactId>
    And pom.xml has the lines:
      """
      <artifactId>spring-boot-starter-data-neo4j-test</artifactId>
      <scope>test</scope>
      """
    And src/main/resources/application.properties is:
      """
      # Neo4j
      spring.neo4j.uri=${NEO4J_URI:bolt://localhost:7687}
      spring.neo4j.authentication.username=${NEO4J_USERNAME:neo4j}
      spring.neo4j.authentication.password=${NEO4J_PASSWORD:}
      """
    And file at src/main/java/com/acme/shop/graph/Topic.java should contain package com.acme.shop.graph;
    And file at src/test/java/com/acme/shop/graph/TopicRepositoryTests.java should contain @EnabledIfEnvironmentVariable
    And file at README.md should contain ## Neo4j
    And no file mentions TransactionManager

  Scenario Outline: The code fits Boot <boot>
    Given a Maven application on Boot <boot>
    When AddNeo4j runs
    Then file at src/main/java/com/acme/shop/graph/Topic.java should contain <mapping>
    And file at src/test/java/com/acme/shop/graph/TopicRepositoryTests.java should contain <testing>
    And file at src/main/resources/application.properties should contain <setting>

    Examples:
      | boot          | mapping                | testing                            | setting               |
      | 2.1.4.RELEASE | ogm.annotation         | @RunWith(SpringRunner.class)       | spring.data.neo4j.uri |
      | 2.3.0.RELEASE | ogm.annotation         | org.junit.jupiter                  | spring.data.neo4j.uri |
      | 2.4.0         | neo4j.core.schema.Node | boot.test.autoconfigure.data.neo4j | spring.neo4j.uri      |
      | 4.1.0         | neo4j.core.schema.Node | boot.data.neo4j.test.autoconfigure | spring.neo4j.uri      |

  Scenario: JPA keeps its transactions
    Given a Maven application on Boot 3.5.7 with web, data-jpa
    When AddNeo4j runs
    Then file at src/main/java/com/acme/shop/graph/Neo4jConfiguration.java should contain transactionManagerRef = "neo4jTransactionManager"
    And src/main/java/com/acme/shop/graph/Neo4jConfiguration.java has the lines:
      """
      @Primary
      JpaTransactionManager transactionManager(ObjectProvider<TransactionManagerCustomizers> customizers) {
      """

  Scenario: New files take the project's header and indentation, and avoid its names
    Given a Maven application on Boot 3.5.7
    And a file src/main/java/com/acme/shop/ShopApplication.java:
      """
      // Copyright Acme

      package com.acme.shop;

      @SpringBootApplication
      public class ShopApplication {
         public static void main(String[] args) {}
      }
      """
    And a file src/main/java/com/acme/shop/graph/Topic.java:
      """
      package com.acme.shop.graph;

      class Topic {}
      """
    When AddNeo4j runs
    Then src/main/java/com/acme/shop/neo4j/GraphTopicRepository.java is:
      """
      // Copyright Acme

      package com.acme.shop.neo4j;

      import java.util.List;
      import java.util.UUID;

      import org.springframework.data.neo4j.repository.Neo4jRepository;

      /**
       * Stores topics in Neo4j. Spring Data derives each query from its method's name.
       */
      public interface GraphTopicRepository extends Neo4jRepository<GraphTopic, UUID> {

         List<GraphTopic> findByPrerequisitesName(String name);

      }
      """

  Scenario: Settings go into YAML where the project has it, and the health check stays up
    Given a Maven application on Boot 3.5.7 with web, actuator
    And a file src/main/resources/application.yml:
      """
      spring:
        neo4j:
          uri: bolt://graph:7687 # shared
      """
    When AddNeo4j runs
    Then src/main/resources/application.yml is:
      """
      spring:
        neo4j:
          uri: bolt://graph:7687 # shared
          authentication:
            username: ${NEO4J_USERNAME:neo4j}
            password: ${NEO4J_PASSWORD:}
      management:
        health:
          neo4j:
            enabled: false
      """

  Scenario Outline: The section suits <readme>, and comes before the licence
    Given a Maven application on Boot 3.5.7
    And a file <readme>:
      """
      <title>

      <licence>
      """
    When AddNeo4j runs
    Then <readme> has the lines:
      """
      <title>

      <heading>
      """
    And <readme> has the lines:
      """
      <code>

      <licence>
      """

    Examples:
      | readme      | title      | heading      | code                                     | licence          |
      | README.md   | # Shop     | ## Neo4j     | ```                                      | ## License       |
      | README.adoc | = Shop     | == Neo4j     | ----                                     | == License       |
      | README.rst  | Shop\n==== | Neo4j\n----- | NEO4J_URI=bolt://localhost:7687 mvn test | License\n------- |

  Scenario: An application that has Neo4j is left as it is
    Given a Maven application on Boot 3.5.7 with data-neo4j
    When AddNeo4j runs
    Then no changes were made

  Scenario: An application with its own transaction manager is declined
    Given a Maven application on Boot 3.5.7 with data-jpa
    And a file src/main/java/com/acme/shop/Database.java:
      """
      class Database {
        @Bean PlatformTransactionManager transactions() { return new JpaTransactionManager(); }
      }
      """
    When AddNeo4j runs
    Then it was not applicable
    And the reason contains Database.java` sets up a transaction manager

  Scenario: JPA that arrives by way of another dependency is noticed
    Given a Maven application on Boot 3.5.7
    And a file src/main/java/com/acme/shop/Order.java:
      """
      import jakarta.persistence.Entity;

      @Entity class Order {}
      """
    When AddNeo4j runs
    Then it was not applicable
    And the reason contains uses a database that the build does not show

  Scenario Outline: It declines Boot <boot> with <starter>
    Given a Maven application on Boot <boot> with <starter>
    When AddNeo4j runs
    Then it was not applicable
    And the reason contains <reason>

    Examples:
      | boot           | starter  | reason                                   |
      | 1.5.22.RELEASE | web      | fits Spring Boot 2, 3 and 4              |
      | 2.3.0.RELEASE  | data-jpa | JPA on a Spring Boot before 2.4          |
      | 3.5.7          | jdbc     | it depends on `spring-boot-starter-jdbc` |
