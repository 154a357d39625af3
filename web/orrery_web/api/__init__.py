"""Every route under /api, and the OpenAPI document that is made from them."""
