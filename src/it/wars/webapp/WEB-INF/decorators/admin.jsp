<!DOCTYPE html>
<html>
<head><title>Acme</title></head>
<body><header>Admin: ${slipcover.title}</header><main></main></body>
</html>
