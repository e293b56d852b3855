<slipcover>
  <decorate param="office" layout="office"/>
</slipcover>
