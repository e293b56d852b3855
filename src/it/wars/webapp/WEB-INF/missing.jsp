<html><head><title>Missing</title></head><body>No such page</body></html>
