<slipcover>
  <decorate param="print" layout="print"/>
  <decorate path="/admin/*" layout="admin"/>
</slipcover>
