<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>weft-cluster</artifactId>
  <description>Runs a model on several JVMs, over Aeron.</description>

  <properties>
    <weft.unpublished>true</weft.unpublished>
    <weft.module>dev.weft.cluster</weft.module>
    <javac.stringConcat>inline</javac.stringConcat>
  </properties>

  <dependencies>
    <!-- The agent's jar brings it. -->
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-runtime</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.aeron</groupId>
      <artifactId>aeron-driver</artifactId>
      <version>1.49.3</version>
      <optional>true</optional>
      <!-- It registers an annotation processor with every compiler that finds it. -->
      <exclusions>
        <exclusion>
          <groupId>io.aeron</groupId>
          <artifactId>aeron-annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>weft-cluster</finalName>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{coverage.agent} --add-opens java.base/jdk.internal.misc=ALL-UNNAMED -Xmx512m</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Shading replaces this jar, so one that looks up to date would be shaded a second time. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <filters combine.children="append">
                <filter>
                  <artifact>io.aeron:*</artifact>
                  <excludes>
                    <exclude>*.properties</exclude>
                  </excludes>
                </filter>
              </filters>
              <artifactSet>
                <includes>
                  <include>io.aeron:*</include>
                  <include>org.agrona:agrona</include>
                </includes>
              </artifactSet>
              <!-- Under Weft's name they are not woven, and a model may bring its own. -->
              <relocations>
                <relocation>
                  <pattern>io.aeron</pattern>
                  <shadedPattern>dev.weft.internal.cluster.shaded.aeron</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.agrona</pattern>
                  <shadedPattern>dev.weft.internal.cluster.shaded.agrona</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
