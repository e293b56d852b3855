<slipcover>
  <decorate path="/account/*" layout="account"/>
  <decorate path="/admin/*" layout="admin"/>
  <view path="/stock" stylesheet="stock"/>
</slipcover>
