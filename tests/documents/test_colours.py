from exposure.documents.colours import palette


def test_a_dark_colour_is_kept():
    assert palette("#14507A").accent == "#14507a"


def test_white_is_darkened_to_a_grey_that_can_be_read():
    # #767676 is the lightest grey with a contrast of 4.5 on white (WCAG 2).
    assert "#606060" < palette("#ffffff").accent <= "#767676"
