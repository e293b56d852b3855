<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1">
  <filter>
    <filter-name>slipcover</filter-name>
    <filter-class>io.slipcover.SlipcoverFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter-mapping>
    <filter-name>slipcover</filter-name>
    <url-pattern>/*</url-pattern>
    <dispatcher>REQUEST</dispatcher><dispatcher>ERROR</dispatcher><dispatcher>ASYNC</dispatcher>
  </filter-mapping>

  <servlet>
    <servlet-name>later</servlet-name>
    <jsp-file>/WEB-INF/later.jsp</jsp-file>
    <async-supported>true</async-supported>
  </servlet>
  <servlet-mapping>
    <servlet-name>later</servlet-name>
    <url-pattern>/admin/later</url-pattern>
  </servlet-mapping>
  <error-page>
    <error-code>404</error-code>
    <location>/WEB-INF/missing.jsp</location>
  </error-page>
</web-app>
