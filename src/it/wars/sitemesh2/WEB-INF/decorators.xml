<decorators defaultdir="/decorators">
  <decorator name="main" page="main.jsp">
    <pattern>/*</pattern>
  </decorator>
  <decorator name="panel" page="panel.jsp"/>
</decorators>
