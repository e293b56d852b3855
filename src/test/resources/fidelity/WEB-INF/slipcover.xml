<slipcover on-error="fail">
  <decorate path="/standards" layout="standards" fragments="true"/>
  <decorate path="/standards-tree" layout="standards-tree" fragments="true"/>
  <decorate path="/quirks" layout="quirks" fragments="true"/>
  <decorate path="/quirks-tree" layout="quirks-tree" fragments="true"/>
  <decorate path="/slots" layout="slots" fragments="true"/>
</slipcover>
