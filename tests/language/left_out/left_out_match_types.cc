type Element[X] = X match { case List[t] => t } // error E0112
