Feature: AddResilience4j

  Scenario: Maven and Gradle builds side by side both get the starter and the BOM
    Given a Maven application on Boot 3.5.7
    And a file build.gradle:
      """
      plugins {
        id 'org.springframework.boot' version '3.5.7'
        id 'io.spring.dependency-management' version '1.1.7'
      }

      dependencies {
        implementation 'org.springframework.boot:spring-boot-starter-web'
      }
      """
    When AddResilience4j runs
    Then file at pom.xml should contain <artifactId>spring-cloud-starter-circuitbreaker-resilience4j</artifactId>
    And file at pom.xml should contain 2025.0.3
    And file at build.gradle should contain implementation 'org.springframework.cloud:spring-cloud-starter-circuitbreaker-resilience4j'
    And file at build.gradle should contain 2025.0.3

  Scenario: A Kotlin application with a Kotlin script
    Given a file src/main/kotlin/ShopApplication.kt:
      """
      @SpringBootApplication
      class ShopApplication
      """
    And a file build.gradle.kts:
      """
      plugins {
        id("org.springframework.boot") version "4.0.1"
        id("io.spring.dependency-management") version "1.1.7"
      }

      dependencies {
        implementation("org.springframework.boot:spring-boot-starter-webmvc")
      }
      """
    When AddResilience4j runs
    Then file at build.gradle.kts should contain implementation("org.springframework.cloud:spring-cloud-starter-circuitbreaker-resilience4j")
    And file at build.gradle.kts should contain 2025.1.2

  Scenario: A WebFlux application gets the reactive starter
    Given a Maven application on Boot 3.4.1 with webflux
    When AddResilience4j runs
    Then file at pom.xml should contain spring-cloud-starter-circuitbreaker-reactor-resilience4j

  Scenario: Builds that disagree on Boot are left alone
    Given a Maven application on Boot 3.5.7
    And a file build.gradle:
      """
      plugins {
        id 'org.springframework.boot' version '2.7.18'
      }
      """
    When AddResilience4j runs
    Then it was not applicable
    And the reason contains The builds disagree

  Scenario Outline: It declines Boot <boot>
    Given a Maven application on Boot <boot>
    When AddResilience4j runs
    Then it was not applicable
    And the reason contains <reason>

    Examples:
      | boot          | reason                              |
      | 2.1.4.RELEASE | /rug edit AddHystrix                |
      | 9.0.0         | No release of Spring Cloud is known |
