testthat::test_check("edsmatch")
