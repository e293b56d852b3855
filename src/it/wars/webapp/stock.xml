<item>Éclair</item>
