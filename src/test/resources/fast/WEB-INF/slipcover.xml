<slipcover on-error="fail">
  <decorate path="/tree/*" layout="tree"/>
</slipcover>
