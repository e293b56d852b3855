<%@ taglib uri="http://www.opensymphony.com/sitemesh/decorator" prefix="decorator" %>
<%@ taglib uri="http://www.opensymphony.com/sitemesh/page" prefix="page" %>
<decorator:usePage id="decorated"/>
<html>
<head><title>Acme: <decorator:title/></title><decorator:head/></head>
<body>
<header><decorator:title/> by <%= decorated.getProperty("meta.author") %></header>
<main><decorator:body/> <page:applyDecorator name="panel" title="News">None</page:applyDecorator></main>
</body>
</html>
