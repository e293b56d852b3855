Lost<jsp:forward page="/orders.jsp"/>
