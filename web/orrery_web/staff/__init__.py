"""For staff: the login, their page, and the part of the API that needs a login."""
