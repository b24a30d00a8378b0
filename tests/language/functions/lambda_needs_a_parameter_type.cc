val unknown = x => x // error E0308
