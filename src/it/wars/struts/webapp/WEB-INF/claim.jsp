<%@ taglib prefix="s" uri="/struts-tags" %>
<html><head><title>Claim</title></head><body>Receipt: <s:property value="receiptText"/></body></html>
