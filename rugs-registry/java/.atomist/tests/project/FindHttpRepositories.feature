Feature: FindHttpRepositories and UseHttpsRepositories

  Scenario: Repositories over HTTP are found and fixed, and other URLs stay
    Given a file pom.xml:
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <url>http://example.com</url>
        <properties><nexus>http://nexus.example.com</nexus></properties>
        <repositories>
          <repository><url>http://central.maven.org/maven2</url></repository>
          <repository><url>${nexus}/releases</url></repository>
          <repository><url>http://localhost/repo</url></repository>
          <!-- <repository><url>http://old.example.com</url></repository> -->
        </repositories>
        <pluginRepositories>
          <pluginRepository><url>${nexus}/plugins</url></pluginRepository>
        </pluginRepositories>
      </project>
      """
    When FindHttpRepositories reviews the project
    Then there are 2 findings
    And a major finding at pom.xml:3 says http://nexus.example.com is plain HTTP
    And a major finding at pom.xml:5 says http://central.maven.org/maven2
    When the fixes are applied
    And FindHttpRepositories reviews the project
    Then there are no findings
    And pom.xml is:
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <url>http://example.com</url>
        <properties><nexus>https://nexus.example.com</nexus></properties>
        <repositories>
          <repository><url>https://repo.maven.apache.org/maven2</url></repository>
          <repository><url>${nexus}/releases</url></repository>
          <repository><url>http://localhost/repo</url></repository>
          <!-- <repository><url>http://old.example.com</url></repository> -->
        </repositories>
        <pluginRepositories>
          <pluginRepository><url>${nexus}/plugins</url></pluginRepository>
        </pluginRepositories>
      </project>
      """

  Scenario: A repository on a port of its own is reported without its login, and left alone
    Given a file api/pom.xml:
      """
      <project>
        <distributionManagement>
          <snapshotRepository><url>http://ci:hunter2@nexus.example.com:8081/snapshots</url></snapshotRepository>
        </distributionManagement>
      </project>
      """
    When FindHttpRepositories reviews the project
    And UseHttpsRepositories runs
    Then a major finding at api/pom.xml:3 says http://nexus.example.com:8081/snapshots
    And no changes were made

  Scenario: A project without Maven
    Given an empty project
    When FindHttpRepositories reviews the project
    Then it was not applicable
