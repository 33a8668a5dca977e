"""A firm's own templates. They come with a stranger's package too, so each is held to its place on the page."""
