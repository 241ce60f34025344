<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qqn</groupId>
    <artifactId>qqn-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>qqn-bench-suite</artifactId>
  <name>QQN benchmark suite</name>
  <description>Compares optimizers by success and evaluations, and writes the report.</description>

  <properties>
    <hipparchus.version>4.0.3</hipparchus.version>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <!-- The JDK's own drawing code fails -Xcheck:jni on every chart. -->
    <qqn.testJvmArgs>-Djava.awt.headless=true -XX:-CheckJNICalls</qqn.testJvmArgs>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.qqn</groupId>
      <artifactId>qqn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.qqn</groupId>
      <artifactId>qqn-learn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.qqn</groupId>
      <artifactId>qqn-bench-peers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>com.j2html</groupId>
      <artifactId>j2html</artifactId>
      <version>1.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
  </dependencies>
</project>
