<slipcover>
  <decorate param="print" layout="print"/>
  <decorate param="isolated" layout="isolated"/>
  <decorate path="/admin/*" layout="admin"/>
  <view path="/blog/*" layout="blog"/>
</slipcover>
