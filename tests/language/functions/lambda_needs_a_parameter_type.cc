val unknown = x => x // error E03
