Feature: RenameJavaPackage

  Scenario: Subpackages and their users follow, and a package with a longer name does not
    Given a class com.acme.shop.cart.Cart
    And a class com.acme.shopping.Basket
    And a file src/main/java/com/acme/Main.java:
      """
      package com.acme;

      import com.acme.shop.cart.Cart;
      import com.acme.shopping.Basket;

      class Main {}
      """
    When RenameJavaPackage runs with from=com.acme.shop, to=com.acme.market
    Then file at src/main/java/com/acme/market/cart/Cart.java should contain package com.acme.market.cart;
    And src/main/java/com/acme/Main.java is:
      """
      package com.acme;

      import com.acme.market.cart.Cart;
      import com.acme.shopping.Basket;

      class Main {}
      """

  Scenario: A library's package with the same prefix stays
    Given a class com.acme.shop.Cart
    And a file src/main/resources/application.properties:
      """
      logging.level.com.acme.shop=INFO
      logging.level.com.acme.shop.agent=DEBUG
      """
    When RenameJavaPackage runs with from=com.acme.shop, to=com.acme.market
    Then src/main/resources/application.properties is:
      """
      logging.level.com.acme.market=INFO
      logging.level.com.acme.shop.agent=DEBUG
      """

  Scenario: A package can move into itself
    Given a class com.acme.Cart
    When RenameJavaPackage runs with from=com.acme, to=com.acme.shop
    Then file at src/main/java/com/acme/shop/Cart.java should exist

  Scenario: For a package that is not there, it names those that are
    Given a class com.acme.shop.Cart
    When RenameJavaPackage runs with from=com.acme.shpo, to=com.acme.market
    Then it was not applicable
    And the reason contains It has `com.acme.shop`
