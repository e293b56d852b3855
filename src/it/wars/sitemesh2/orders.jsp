<html>
<head><title>Orders</title><meta name="author" content="Sales"></head>
<body>${1 + 1} are open.</body>
</html>
