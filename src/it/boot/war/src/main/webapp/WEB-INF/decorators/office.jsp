<!DOCTYPE html>
<html>
<head><title>Acme</title></head>
<body><header>${slipcover.title} for ${pageContext.request.remoteUser}</header><main></main></body>
</html>
