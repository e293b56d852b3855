<slipcover on-error="fail">
  <decorate path="/tree/*" layout="tree"/>
  <decorate path="/own/*" layout="own"/>
</slipcover>
