def close(resource: AnyRef { def close(): Unit }): Unit = () // error E0112
