Feature: JavaxToJakarta

  Scenario: Only the packages that moved are renamed
    Given a file src/main/java/Shop.java:
      """
      import javax.annotation.Nullable;
      import javax.annotation.PostConstruct;
      import javax.annotation.processing.Processor;
      import javax.cache.Cache;
      import javax.sql.DataSource;
      import javax.transaction.Transactional;
      import javax.transaction.xa.XAResource;

      @javax.persistence.Entity
      class Shop {
        String hint = "javax.persistence.fetchgraph";
        String store = "javax.net.ssl.trustStore";
      }
      """
    When JavaxToJakarta runs
    Then src/main/java/Shop.java is:
      """
      import jakarta.annotation.PostConstruct;
      import jakarta.transaction.Transactional;
      import javax.annotation.Nullable;
      import javax.annotation.processing.Processor;
      import javax.cache.Cache;
      import javax.sql.DataSource;
      import javax.transaction.xa.XAResource;

      @jakarta.persistence.Entity
      class Shop {
        String hint = "jakarta.persistence.fetchgraph";
        String store = "javax.net.ssl.trustStore";
      }
      """

  Scenario: Settings and service lists follow
    Given a class com.acme.Shop
    And a file src/main/resources/application.properties:
      """
      spring.jpa.properties.javax.persistence.lock.timeout=5
      """
    And a file src/main/resources/META-INF/services/javax.servlet.ServletContainerInitializer:
      """
      com.acme.Shop
      """
    When JavaxToJakarta runs
    Then file at src/main/resources/application.properties should contain properties.jakarta.persistence.lock
    And file at src/main/resources/META-INF/services/jakarta.servlet.ServletContainerInitializer should exist

  Scenario: An API is replaced in its scope, and the JCache API stays
    Given a class com.acme.Shop
    And a file build.gradle:
      """
      dependencies {
        implementation 'javax.cache:cache-api:1.1.1'
        compileOnly 'javax.servlet:javax.servlet-api:4.0.1'
      }
      """
    When JavaxToJakarta runs
    Then build.gradle is:
      """
      dependencies {
        implementation 'javax.cache:cache-api:1.1.1'
        compileOnly 'jakarta.servlet:jakarta.servlet-api:5.0.0'
      }
      """

  Scenario: Under Spring Boot 3, an API keeps its place in the POM and needs no version
    Given a class com.acme.Shop
    And a file pom.xml:
      """
      <project>
        <parent>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-parent</artifactId>
          <version>3.5.7</version>
        </parent>
        <dependencies>
          <dependency>
            <groupId>javax.xml.bind</groupId>
            <artifactId>jaxb-api</artifactId>
            <version>2.3.1</version>
            <optional>true</optional>
          </dependency>
        </dependencies>
      </project>
      """
    When JavaxToJakarta runs
    Then pom.xml is:
      """
      <project>
        <parent>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-parent</artifactId>
          <version>3.5.7</version>
        </parent>
        <dependencies>
          <dependency>
            <groupId>jakarta.xml.bind</groupId>
            <artifactId>jakarta.xml.bind-api</artifactId>
            <optional>true</optional>
          </dependency>
        </dependencies>
      </project>
      """

  Scenario Outline: <before> becomes <after>
    Given a class com.acme.Shop
    And a POM that depends on <before>
    When JavaxToJakarta runs
    Then file at pom.xml should contain <after>

    Examples:
      | before                                    | after                  |
      | javax.validation:validation-api:2.0.1     | jakarta.validation-api |
      | jakarta.servlet:jakarta.servlet-api:4.0.4 | 5.0.0                  |

  Scenario Outline: It declines <dependency>
    Given a class com.acme.Shop
    And a POM that depends on <dependency>
    When JavaxToJakarta runs
    Then it was not applicable
    And the reason contains <reason>

    Examples:
      | dependency                                              | reason                                |
      | org.springframework.boot:spring-boot-starter-web:2.7.18 | Move to Spring Boot 3                 |
      | org.springframework.boot:spring-boot-starter-web        | The version of Spring Boot is not set |
      | org.hibernate:hibernate-core:5.6.15.Final               | Move to Hibernate 6                   |

  Scenario: A wildcard over a package that half moved is declined
    Given a file src/main/java/Shop.java:
      """
      import javax.annotation.*;

      class Shop {
        @PostConstruct void open() {}
      }
      """
    When JavaxToJakarta runs
    Then it was not applicable
    And the reason contains Import its annotations by name
