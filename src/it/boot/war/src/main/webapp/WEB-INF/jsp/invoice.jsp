<html><head><title>Invoice</title></head><body>Total: ${total}</body></html>
