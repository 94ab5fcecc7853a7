Feature: NewSpringBootService

  Scenario: The service takes its own name throughout
    Given an empty project
    When NewSpringBootService creates order-desk in the group com.acme
    Then file at src/main/java/com/acme/orderdesk/OrderDeskApplication.java should contain run(OrderDeskApplication.class
    And file at src/test/java/com/acme/orderdesk/OrderDeskApplicationTests.java should contain class OrderDeskApplicationTests
    And pom.xml has the lines:
      """
      <groupId>com.acme</groupId>
      <artifactId>order-desk</artifactId>
      """
    And file at src/main/resources/application.properties should contain name=order-desk
    And file at README.md should contain # order-desk
    And no file mentions example

  Scenario Outline: <name> in <group> becomes valid Java
    Given an empty project
    When NewSpringBootService creates <name> in the group <group>
    Then file at src/main/java/<path>.java should exist

    Examples:
      | name     | group           | path                                      |
      | 3d-print | io.github.my-co | io/github/myco/_3dprint/DPrintApplication |
      | import   | com.acme        | com/acme/_import/ImportApplication        |
      | service  | com.example     | com/example/service/ServiceApplication    |
