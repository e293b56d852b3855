<%-- The tests say what this writes. --%>
