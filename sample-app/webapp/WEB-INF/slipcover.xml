<slipcover>
  <decorate param="print" layout="print"/>
  <decorate path="/admin/*" layout="admin"/>
  <view path="/blog/*" layout="blog"/>
</slipcover>
