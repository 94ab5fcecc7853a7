Feature: AddHystrix

  Scenario: A Maven application gets the starter, the BOM and the annotation
    Given a Maven application on Boot 2.1.4.RELEASE
    When AddHystrix runs
    Then pom.xml has the lines:
      """
        <dependency>
          <groupId>org.springframework.cloud</groupId>
          <artifactId>spring-cloud-starter-netflix-hystrix</artifactId>
        </dependency>
      </dependencies>
      """
    And pom.xml has the lines:
      """
      <artifactId>spring-cloud-dependencies</artifactId>
      <version>${spring-cloud.version}</version>
      <type>pom</type>
      <scope>import</scope>
      """
    And src/main/java/com/acme/shop/ShopApplication.java has the lines:
      """
      import org.springframework.boot.autoconfigure.SpringBootApplication;
      import org.springframework.cloud.client.circuitbreaker.EnableCircuitBreaker;

      @SpringBootApplication
      @EnableCircuitBreaker
      public class ShopApplication {
      """

  Scenario Outline: Boot <boot> gets Spring Cloud <cloud>
    Given a Maven application on Boot <boot>
    When AddHystrix runs
    Then file at pom.xml should contain <spring-cloud.version><cloud></spring-cloud.version>

    Examples:
      | boot           | cloud         |
      | 1.5.22.RELEASE | Edgware.SR6   |
      | 2.1.4.RELEASE  | Greenwich.SR6 |
      | 2.3.12.RELEASE | Hoxton.SR12   |

  Scenario: An imported BOM stays, and decides the starter's name
    Given an application class
    And a file build.gradle:
      """
      plugins {
        id 'org.springframework.boot' version '1.5.9.RELEASE'
      }

      dependencies {
        compile 'org.springframework.boot:spring-boot-starter-web'
      }

      dependencyManagement {
        imports {
          mavenBom 'org.springframework.cloud:spring-cloud-dependencies:Dalston.SR5'
        }
      }
      """
    When AddHystrix runs
    Then file at build.gradle should contain compile 'org.springframework.cloud:spring-cloud-starter-hystrix'
    And no file mentions Edgware

  Scenario: Boot's version comes from a BOM and a property in a parent POM
    Given an application class in shop
    And a file pom.xml:
      """
      <project>
        <groupId>com.acme</groupId>
        <artifactId>parent</artifactId>
        <version>1</version>
        <properties>
          <boot.version>2.0.9.RELEASE</boot.version>
        </properties>
        <dependencyManagement>
          <dependencies>
            <dependency>
              <groupId>org.springframework.boot</groupId>
              <artifactId>spring-boot-dependencies</artifactId>
              <version>${boot.version}</version>
              <type>pom</type>
              <scope>import</scope>
            </dependency>
          </dependencies>
        </dependencyManagement>
      </project>
      """
    And a file shop/pom.xml:
      """
      <project>
        <parent>
          <groupId>com.acme</groupId>
          <artifactId>parent</artifactId>
          <version>1</version>
        </parent>
        <artifactId>shop</artifactId>
      </project>
      """
    When AddHystrix runs
    Then file at shop/pom.xml should contain Finchley.SR4

  Scenario: From Boot 2.4 on it gives the command for Resilience4j
    Given a Maven application on Boot 2.4.0
    When AddHystrix runs
    Then it was not applicable
    And the reason contains /rug edit AddResilience4j

  Scenario: It does not guess Boot's version
    Given a Maven application on Boot ${defined.elsewhere}
    When AddHystrix runs
    Then it was not applicable
    And the reason contains The version of Spring Boot is not set

  Scenario: It needs an application
    Given an empty project
    When AddHystrix runs
    Then it was not applicable
    And the reason contains It needs a Spring Boot application

  Scenario: Of several applications, it names the candidates
    Given a Maven application on Boot 2.1.4.RELEASE in billing
    And a Maven application on Boot 2.1.4.RELEASE in orders
    When AddHystrix runs
    Then it was not applicable
    And the reason contains `module=billing`, `module=orders`

  Scenario: The module chooses among several applications
    Given a Maven application on Boot 2.3.12.RELEASE in billing
    And a Maven application on Boot 2.1.4.RELEASE in orders
    When AddHystrix runs with module=./orders/
    Then file at orders/pom.xml should contain Greenwich.SR6
    And no file mentions Hoxton
