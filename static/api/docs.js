const operations = document.getElementById("operations");

SwaggerUIBundle({
  domNode: operations,
  url: operations.dataset.schema,
  deepLinking: true,
  // Otherwise the page may send the schema's address to another site for a badge.
  validatorUrl: null,
});
