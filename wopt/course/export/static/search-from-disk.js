// Sphinx fetches each page that it finds, to quote from it. A page on disk may not, so there it lists titles alone.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
