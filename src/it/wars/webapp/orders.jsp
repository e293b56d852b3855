<%@ page contentType="text/html;charset=ISO-8859-1" pageEncoding="UTF-8" %>
<html><head><title>Orders</title></head><body>${1 + 1} cafés</body></html>
