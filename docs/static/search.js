// A search result's snippet is cut from the page's source, where a formula is still LaTeX. Show prose only.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const htmlToText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(".math, div.cell").forEach((x) => x.replaceWith(" … "));
    return htmlToText(page.documentElement.outerHTML, anchor);
  };
});
