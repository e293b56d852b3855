// The layout is the same for every page, so what depends on the address is done here.
{
  const path = location.pathname.replace(/\/$/, "/index.jsp");
  for (const link of document.querySelectorAll("nav a")) {
    if (link.pathname === path) link.setAttribute("aria-current", "page");
  }
  document.querySelector("a.print").search = location.search ? location.search + "&print" : "print";
  document.querySelector("a.original").href = path.replace(/^\/after\//, "/before/") + location.search;
}
