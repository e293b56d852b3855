<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <filter>
    <filter-name>wicket</filter-name>
    <filter-class>org.apache.wicket.protocol.http.WicketFilter</filter-class>
    <init-param><param-name>applicationClassName</param-name><param-value>counter.CounterApplication</param-value></init-param>
    <init-param><param-name>configuration</param-name><param-value>deployment</param-value></init-param>
  </filter>
  <filter-mapping><filter-name>wicket</filter-name><url-pattern>/wicket/*</url-pattern></filter-mapping>

  <servlet>
    <servlet-name>h2</servlet-name>
    <servlet-class>org.h2.server.web.JakartaWebServlet</servlet-class>
    <init-param><param-name>ifNotExists</param-name><param-value/></init-param>
    <init-param><param-name>properties</param-name><param-value>null</param-value></init-param>
  </servlet>
  <servlet-mapping><servlet-name>h2</servlet-name><url-pattern>/h2/*</url-pattern></servlet-mapping>

  <servlet>
    <servlet-name>faces</servlet-name>
    <servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class>
  </servlet>
  <servlet-mapping><servlet-name>faces</servlet-name><url-pattern>*.xhtml</url-pattern></servlet-mapping>
</web-app>
