<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.weft</groupId>
  <artifactId>weft-archive</artifactId>
  <version>${project.version}</version>
  <packaging>pom</packaging>
  <description>
    Builds nothing. mvn install puts this archive's libraries and Maven plugin into the local repository,
    and mvn verify checks a parallel run of a sample against its sequential run.
  </description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>default-install</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>parent</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>maven/weft-parent.pom</file><pomFile>maven/weft-parent.pom</pomFile></configuration>
          </execution>
          <execution>
            <id>runtime</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>maven/weft-runtime.jar</file><pomFile>maven/weft-runtime.pom</pomFile></configuration>
          </execution>
          <execution>
            <id>instrumenter</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>maven/weft-instrumenter.jar</file><pomFile>maven/weft-instrumenter.pom</pomFile></configuration>
          </execution>
          <execution>
            <id>agent</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>lib/weft-agent.jar</file><pomFile>maven/weft-agent.pom</pomFile></configuration>
          </execution>
          <execution>
            <id>toolkit</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>lib/weft-toolkit.jar</file><pomFile>maven/weft-toolkit.pom</pomFile></configuration>
          </execution>
          <execution>
            <id>maven-plugin</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration><file>maven/weft-maven-plugin.jar</file><pomFile>maven/weft-maven-plugin.pom</pomFile></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>java</executable>
                  <commandlineArgs>-jar lib/weft-cli.jar verify robots hours=1</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
