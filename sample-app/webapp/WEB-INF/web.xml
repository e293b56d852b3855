<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0" metadata-complete="true">
  <display-name>Order Desk</display-name>

  <!-- These two elements are the only change to the application. -->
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
    <servlet-name>order</servlet-name>
    <servlet-class>orderdesk.OrderServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>order</servlet-name>
    <url-pattern>/order</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>stock</servlet-name>
    <servlet-class>orderdesk.StockServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>stock</servlet-name>
    <url-pattern>/api/stock</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>export</servlet-name>
    <servlet-class>orderdesk.ExportServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>export</servlet-name>
    <url-pattern>/export</url-pattern>
  </servlet-mapping>

  <servlet>
    <servlet-name>blog</servlet-name>
    <servlet-class>orderdesk.BlogServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>blog</servlet-name>
    <url-pattern>/blog/*</url-pattern>
  </servlet-mapping>

  <error-page>
    <location>/WEB-INF/jsp/error.jsp</location>
  </error-page>
</web-app>
