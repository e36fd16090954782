// A search result's snippet is cut from the page's source, where a formula is still LaTeX. Show prose only.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const htmlToText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(".math, div.cell").forEach((x) => x.replaceWith(" … "));
    // A keyword's anchor holds no text, and Sphinx fails on an empty snippet. Use the whole page then.
    const prose = page.documentElement.outerHTML;
    return htmlToText(prose, anchor) || htmlToText(prose);
  };
});
