<slipcover on-error="fail">
  <decorate path="/admin/*" layout="admin"/>
  <view path="/stock.xml" stylesheet="stock"/>
</slipcover>
