<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qqn</groupId>
    <artifactId>qqn-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>qqn-native</artifactId>
  <name>QQN native bindings</name>
  <description>JNI bindings to QQN's C++ core. The library is in one classifier jar per
    platform.</description>

  <properties>
    <cmake.arguments>-S .. --log-level=WARNING --no-warn-unused-cli
      -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF
      "-DQQN_JAVA_HOME=${java.home}" "-DQQN_JAVACPP_JAR=${org.bytedeco:javacpp:jar}"
      "-DQQN_JSPECIFY_JAR=${org.jspecify:jspecify:jar}"</cmake.arguments>
    <cmake.buildArguments>--target native_jar --config Release --parallel 4</cmake.buildArguments>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
    </dependency>
  </dependencies>

  <!-- CMake runs JavaCPP and builds the library, because it redoes only what has changed. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>locate-jars</id>
            <goals>
              <goal>properties</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>target/${qqn.platform}/generated-java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>configure</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>cmake</executable>
              <commandlineArgs>${cmake.arguments} -B target/${qqn.platform}
                -DQQN_PLATFORM=${qqn.platform}</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>build</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>cmake</executable>
              <commandlineArgs>--build target/${qqn.platform} ${cmake.buildArguments}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>native-jar</id>
            <!-- Before the package phase, so that a plain `mvn test` finds it. -->
            <phase>process-classes</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>${qqn.platform}</classifier>
              <classesDirectory>target/${qqn.platform}/jar</classesDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Adds the linux-arm64 jar, cross-built on x86-64. -->
      <id>aarch64</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>configure-aarch64</id>
                <phase>generate-sources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>cmake</executable>
                  <commandlineArgs>${cmake.arguments} -B target/linux-arm64
                    -DQQN_PLATFORM=linux-arm64 -DCMAKE_TOOLCHAIN_FILE=cmake/aarch64-linux-gnu.cmake</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>build-aarch64</id>
                <phase>generate-sources</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>cmake</executable>
                  <commandlineArgs>--build target/linux-arm64 ${cmake.buildArguments}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>native-jar-aarch64</id>
                <phase>process-classes</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <classifier>linux-arm64</classifier>
                  <classesDirectory>target/linux-arm64/jar</classesDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
