<%@ page contentType="text/plain" %>
<%= javax.xml.transform.TransformerFactory.newInstance().getClass().getName() %>
