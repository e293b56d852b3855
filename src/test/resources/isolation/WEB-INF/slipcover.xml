<slipcover on-error="fail">
  <decorate param="bootstrap5" layout="bootstrap5"/>
  <decorate param="bootstrap3" layout="bootstrap3"/>
  <decorate param="card" layout="card"/>
  <decorate param="shell" layout="shell"/>
  <decorate param="table" layout="table"/>
  <decorate path="/*" layout="none"/>
</slipcover>
