<%@ taglib uri="http://www.opensymphony.com/sitemesh/decorator" prefix="decorator" %>
<aside><decorator:title/>: <decorator:body/></aside>
