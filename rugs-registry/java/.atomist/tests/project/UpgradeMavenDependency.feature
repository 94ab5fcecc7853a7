Feature: UpgradeMavenDependency

  Scenario: A version is upgraded where it stands
    Given a POM that depends on com.acme:money:1.9.0
    When UpgradeMavenDependency runs with artifactId=money, version=1.10.0
    Then file at pom.xml should contain <version>1.10.0</version>

  Scenario: A version in a property is upgraded in the POM that defines it
    Given a file pom.xml:
      """
      <project>
        <groupId>com.acme</groupId>
        <artifactId>parent</artifactId>
        <version>1</version>
        <properties>
          <money.version>1.9.0</money.version>
        </properties>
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
        <dependencies>
          <dependency>
            <groupId>com.acme</groupId>
            <artifactId>money</artifactId>
            <version>${money.version}</version>
          </dependency>
        </dependencies>
      </project>
      """
    When UpgradeMavenDependency runs with groupId=com.acme, artifactId=money, version=2.0.0
    Then file at pom.xml should contain <money.version>2.0.0</money.version>
    And file at shop/pom.xml should contain <version>${money.version}</version>

  Scenario Outline: It declines <dependency>
    Given a POM that depends on <dependency>
    When UpgradeMavenDependency runs with artifactId=money, version=1.9.0
    Then it was not applicable
    And the reason contains <reason>

    Examples:
      | dependency                  | reason                          |
      | com.acme:money:1.10.0       | later than 1.9.0                |
      | com.acme:money              | from a parent or a BOM          |
      | com.acme:money:${elsewhere} | defined outside this repository |
      | com.acme:time:1.0.0         | No POM names `money`            |
