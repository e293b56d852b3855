<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>wars</artifactId>
    <version>1</version>
  </parent>
  <artifactId>javax</artifactId>
  <packaging>war</packaging>

  <dependencies>
    <dependency>
      <groupId>io.slipcover</groupId>
      <artifactId>slipcover</artifactId>
      <version>@project.version@</version>
      <classifier>javax</classifier>
    </dependency>
  </dependencies>
</project>
