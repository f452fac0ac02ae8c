<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>post</artifactId>
    <version>1</version>
  </parent>

  <artifactId>model</artifactId>

  <dependencies>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>parts</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>tariff</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-toolkit</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.8.0-jre</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.weft</groupId>
        <artifactId>weft-maven-plugin</artifactId>
        <configuration>
          <libraries>
            <library>com.google.guava:*</library>
            <library>org.example:absent</library>
          </libraries>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
