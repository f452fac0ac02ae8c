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

  <artifactId>weft-agent</artifactId>
  <description>The self-contained Java agent.</description>

  <properties>
    <weft.mergeSources>true</weft.mergeSources>
    <!-- The runtime's name too: a model requires the API, whichever jar brings it. -->
    <weft.module>dev.weft</weft.module>
    <javac.stringConcat>inline</javac.stringConcat>
  </properties>

  <dependencies>
    <!-- Optional, because the jar holds them: whoever depends on the agent needs no second copy. -->
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-runtime</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.weft</groupId>
      <artifactId>weft-instrumenter</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>weft-agent</finalName>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <configuration>
            <!-- Shading replaces this jar too. -->
            <forceCreation>true</forceCreation>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <!-- The API that this jar holds. -->
            <sourcepath>${project.basedir}/../runtime/src/main/java</sourcepath>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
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
          <!-- Minimising keeps what this module's jar reaches. Merging Weft's modules first makes all their classes roots. -->
          <execution>
            <id>merge-weft</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createSourcesJar>${weft.mergeSources}</createSourcesJar>
              <artifactSet>
                <includes>
                  <include>dev.weft:*</include>
                </includes>
              </artifactSet>
            </configuration>
          </execution>
          <execution>
            <id>add-libraries</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <exclude>dev.weft:weft-runtime</exclude>
                  <exclude>dev.weft:weft-instrumenter</exclude>
                  <!-- Annotations are not needed to run, and null checkers know them only by their real names. -->
                  <exclude>org.jspecify:jspecify</exclude>
                </excludes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.agrona</pattern>
                  <shadedPattern>dev.weft.internal.shaded.agrona</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.weft.internal.shaded.asm</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Premain-Class>dev.weft.internal.agent.Premain</Premain-Class>
                    <Can-Retransform-Classes>true</Can-Retransform-Classes>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <weft.mergeSources>false</weft.mergeSources>
      </properties>
    </profile>
  </profiles>
</project>
