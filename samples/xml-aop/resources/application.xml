<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
                           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd">

  <!-- These two refer to each other. -->
  <bean id="orderService" class="shop.service.DefaultOrderService">
    <constructor-arg ref="paymentService"/>
    <property name="inventory" ref="inventoryService"/>
  </bean>

  <bean id="inventoryService" class="shop.service.Warehouse">
    <property name="orders" ref="orderService"/>
    <property name="unitPrice" value="4.5"/>
    <property name="stock">
      <map>
        <entry key="tea" value="2"/>
      </map>
    </property>
  </bean>

  <bean id="paymentService" class="shop.service.CardPayments" init-method="connect" destroy-method="disconnect">
    <constructor-arg value="EUR"/>
  </bean>

  <bean id="tracing" class="shop.aspect.Tracing"/>

  <aop:config>
    <aop:pointcut id="ordering" expression="execution(* shop.service.OrderService.*(..))"/>
    <aop:aspect ref="tracing">
      <!-- As in Spring, after advice runs in the order written, and inside the advice that follows it. -->
      <aop:after-returning pointcut-ref="ordering" method="returned" returning="order"/>
      <aop:after-throwing pointcut-ref="ordering" method="threw" throwing="error"/>
      <aop:after pointcut-ref="ordering" method="after"/>
      <aop:around pointcut-ref="ordering" method="around"/>
      <aop:before pointcut-ref="ordering" method="before"/>
    </aop:aspect>
  </aop:config>
</beans>
