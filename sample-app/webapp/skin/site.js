// The layout is the same for every page, so what depends on the address is done here.
{
  const layout = document.body.shadowRoot ?? document;
  const path = location.pathname.replace(/\/$/, "/index.jsp");
  for (const link of layout.querySelectorAll("nav a")) {
    if (link.pathname === path) link.setAttribute("aria-current", "page");
  }
  layout.querySelector("a.print").search = location.search ? location.search + "&print" : "print";
  layout.querySelector("a.original").href = path.replace(/^\/after\//, "/before/") + location.search;
}
